"""The one observable state that every view shares.

An update goes one way. changes.py checks it and makes a new Experiment, state.py runs that once, and
observable.py tells the observers.
"""
