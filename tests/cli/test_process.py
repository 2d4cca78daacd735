"""The command as a process: conversion, warnings, and the ways in which it can be cut short."""

import os
import signal
import subprocess
import sys

import pytest

import exactopt
from tests.teach.test_marking import run

COMMAND = [sys.executable, "-m", "exactopt"]
EXERCISE = "max x1/3 + x2\nx1 + x2 <= 4\nx2 <= 1\nx1 >= 0\n"


@pytest.mark.parametrize("name", ["a.lp", "a.mps", "a.mps.gz", "a.tex", "b.txt"])
def test_convert_keeps_the_problem(tmp_path, name):
    (tmp_path / "a.txt").write_text(EXERCISE)
    done = run("convert", tmp_path / "a.txt", tmp_path / name)
    assert ("1/3 has no finite decimal" in done.stderr) == ("p" in name)
    assert exactopt.solve(tmp_path / name).objective == 2


def test_convert_does_not_write_over_its_input(tmp_path):
    (tmp_path / "a.txt").write_text(EXERCISE)
    assert run("convert", tmp_path / "a.txt", "-o", tmp_path / "a.txt").exit_code == 2
    assert (tmp_path / "a.txt").read_text() == EXERCISE


def test_a_warning_goes_to_standard_error(tmp_path):
    (tmp_path / "a.txt").write_text(EXERCISE.replace("x2 <= 1\n", ""))
    done = run("solve", tmp_path / "a.txt")
    assert "a.txt, line 1: x2 is free" in done.stderr
    assert "warning" not in done.stdout


@pytest.mark.skipif(os.name != "posix", reason="needs signals and pipes")
def test_ctrl_c_ends_quietly(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    # A test run in the background ignores the signal, and the command would inherit that.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen([*COMMAND, "solve", tmp_path / "pipe"], stderr=subprocess.PIPE)
    signal.signal(signal.SIGINT, inherited)
    with open(tmp_path / "pipe", "w"):  # which returns once the command is waiting to read
        process.send_signal(signal.SIGINT)
    assert (process.communicate()[1].strip(), process.returncode) == (b"Interrupted.", 130)


@pytest.mark.skipif(os.name != "posix", reason="needs signals and pipes")
def test_a_closed_pipe_ends_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(
        [*COMMAND, "methods"], stdout=writing, stderr=subprocess.PIPE, check=False
    )
    assert (done.stderr, done.returncode) == (b"", 141)


@pytest.mark.skipif(os.name != "posix", reason="needs a terminal")
def test_a_console_without_unicode_shows_stand_ins():
    screen, terminal = os.openpty()
    arguments = [*COMMAND, "solve", "--example", "dual", "--lang", "zh"]
    ascii_only = {**os.environ, "PYTHONIOENCODING": "cp437"}
    assert subprocess.run(arguments, stdout=terminal, env=ascii_only, check=False).returncode == 0
    assert b"??" in os.read(screen, 4096)
