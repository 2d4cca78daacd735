"""Verdicts that are given in words."""

from exactopt.document.message import Message

BECAUSE = Message("@what @why", "@what@why")
