"""The library's pictures and summaries. Heavy packages are imported only when something is drawn."""
