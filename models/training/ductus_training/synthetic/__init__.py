"""Lines and pages drawn in fonts, and the text that they show."""
