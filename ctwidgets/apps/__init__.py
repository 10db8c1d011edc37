"""Pages put together from widgets."""
