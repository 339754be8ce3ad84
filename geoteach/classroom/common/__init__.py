"""Material that several lessons share."""
