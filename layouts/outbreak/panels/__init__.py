"""The panels under the main page's results, each computed only while it is open."""

from layouts.outbreak.panels.frame import panel_section as panel_section
