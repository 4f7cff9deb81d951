"""Reported and unreported cases: the SIRU model of Liu, Magal, Seydi and Webb."""
