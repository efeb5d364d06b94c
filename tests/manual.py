"""Runs the examples of a page, with the commands of any installation."""

import os
import re
import select
import subprocess
import termios


def run_commands(text, bin, folder):
    """Each line of an `sh` block must succeed, and print what its comment says that it prints."""
    env = {**os.environ, "PATH": f"{bin}{os.pathsep}{os.environ['PATH']}"}
    for line in "".join(re.findall(r"^```sh\n(.*?)^```", text, re.M | re.S)).splitlines():
        command, _, expected = line.partition("# prints ")
        result = subprocess.run(
            ["bash", "-o", "pipefail", "-c", line],
            input="",
            capture_output=True,
            text=True,
            timeout=300,
            cwd=folder,
            env=env,
        )
        solver = re.search(r"\b(solve|cadical) [^;]*$", command)
        assert result.returncode in ((10, 20) if solver else (0,)), (line, result.stderr)
        assert not expected or result.stdout == f"{expected}\n", (line, result.stdout)


def run_queries(text, bin, folder):
    """The shell, on a terminal, must answer as the page does. Returns how many queries it has."""
    examples = re.findall(r"^\?- (.*?\.)\n(.*?)\n(?:\n|```)", text, re.M | re.S)
    with Terminal([bin / "isobreak", "shell"], folder) as terminal:
        for query, answer in examples:
            assert terminal.ask(query) == answer
    return len(examples)


class Terminal:
    """A Prolog toplevel that sees a terminal, as a user's does."""

    def __init__(self, command, folder):
        self._ours, theirs = os.openpty()
        settings = termios.tcgetattr(theirs)
        settings[3] &= ~termios.ECHO
        termios.tcsetattr(theirs, termios.TCSANOW, settings)
        env = {**os.environ, "TERM": "dumb", "PAGER": "cat"}
        self._process = subprocess.Popen(
            command, stdin=theirs, stdout=theirs, stderr=theirs, cwd=folder, env=env
        )
        os.close(theirs)

    def __enter__(self):
        self.greeting = self._until_prompt()
        return self

    def __exit__(self, *_):
        self._process.kill()
        self._process.wait()
        os.close(self._ours)

    def ask(self, query):
        os.write(self._ours, f"{' '.join(query.split())}\n".encode())
        return self._until_prompt()

    def _until_prompt(self):
        shown = b""
        while not re.search(rb"(^|\n)(\d+ )?\?- $", shown):
            assert select.select([self._ours], [], [], 60)[0], shown
            shown += os.read(self._ours, 1 << 16)
        return shown.decode().replace("\r", "").rpartition("\n")[0].strip("\n")
