"""Calendars, schedules, day counts and indices. Dates are ordinals, so a schedule is an integer array."""
