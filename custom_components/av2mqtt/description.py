"""The payload of `<device>/meta/players`, which the daemon defines in src/homeassistant/players.ts."""

from typing import NotRequired, TypedDict


class Reading(TypedDict):
    """Where an attribute comes from."""

    property: str
    values: NotRequired[dict[str, str | bool]]


class Command(TypedDict):
    """What an action sends."""

    property: str
    value: NotRequired[str]
    options: NotRequired[list[str]]
    values: NotRequired[dict[str, str]]


class Description(TypedDict):
    """A player or a remote."""

    unique_id: str
    object_id: str
    device: str
    name: NotRequired[str]
    readings: dict[str, Reading]
    commands: dict[str, Command]
    volume_step: NotRequired[float]
    keypads: NotRequired[dict[str, list[str]]]
