from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=8)
settings.load_profile("seeded")


def pytest_make_parametrize_id(val, argname):
    """A whole file is no name for a test. It may hold a date, and the workers must agree on names."""
    return argname if isinstance(val, str | bytes) and (len(val) > 80 or "\n" in str(val)) else None
