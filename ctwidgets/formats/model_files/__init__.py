"""Logical models that declare their variables: SBML-qual and AEON."""
