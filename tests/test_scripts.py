"""Rules for the scripts, which bundle.py and the pages rely on."""

import re

from ctwidgets.browser.bundle import PACKAGE, join_scripts

SCRIPTS = [path.relative_to(PACKAGE).as_posix() for path in PACKAGE.rglob("*.js") if path.name != "entry.js"]


def test_every_import_and_export_is_in_a_form_that_can_be_joined():
    assert re.findall(r"^(?:import|export)\b.*", join_scripts(SCRIPTS), re.M) == []


def test_no_script_can_end_the_element_that_holds_it():
    assert re.findall("<!--|</?script", join_scripts(SCRIPTS), re.I) == []
