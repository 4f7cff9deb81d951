"""The `survcon` command. Each subcommand is the `command` of the module of its name."""

import importlib
import io
import sys
from typing import Any

import click
from threadpoolctl import threadpool_limits

from survcon.errors import InputError

_COMMANDS = ("serve", "fit", "read", "pull", "forecast", "backtest", "plan", "siru")
_CHOICES_SHOWN = 30


class _Mistake(click.ClickException):
    exit_code = 2


def _describe(error: InputError) -> str:
    text = str(error)
    if error.setting in (None, "source"):
        return text + (f" Choose from: {', '.join(error.choices)}." if error.choices else "")
    option = f"--{str(error.setting).replace('_', '-')}"
    if not error.choices:
        return f"{text} (option {option})"
    shown = ", ".join(f'"{choice}"' for choice in error.choices[:_CHOICES_SHOWN])
    more = len(error.choices) - _CHOICES_SHOWN
    return f"{text} Give {option} with one of: {shown}{f', and {more} more' if more > 0 else ''}."


class _Commands(click.Group):
    """Imports a subcommand only when it is asked for, and turns mistakes into one message."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"survcon.cli.{cmd_name}").command
        # The matrices are small: more BLAS threads only contend for the cores.
        threadpool_limits(1)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise _Mistake(_describe(error)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="survcon")
def main() -> None:
    """Fit, project and forecast an outbreak from its reported cases."""
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows defaults to a code page that lacks many region names.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8")
