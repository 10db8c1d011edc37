"""The one observable state that every view shares."""
