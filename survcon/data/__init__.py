"""Reports of cases and deaths: the bundled studies, files and public sources."""
