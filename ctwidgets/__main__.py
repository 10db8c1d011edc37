"""python -m ctwidgets"""

from ctwidgets.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
