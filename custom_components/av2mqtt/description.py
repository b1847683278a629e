"""The payload of `<device>/meta/players`, which the daemon defines in src/homeassistant/players.ts.

An older daemon leaves out what is not required.
"""

from typing import NotRequired, TypedDict


class Reading(TypedDict):
    """Where an attribute comes from."""

    property: str
    values: NotRequired[dict[str, str | bool]]
    inputs: NotRequired[list[str]]
    assumed: NotRequired[bool]


class Command(TypedDict):
    """What an action sends."""

    property: str
    value: NotRequired[str]
    options: NotRequired[list[str]]
    values: NotRequired[dict[str, str]]
    passed_over: NotRequired[list[str]]


class Shelf(TypedDict):
    """A folder of the media browser."""

    title: str
    property: str
    items: list[str | int]
    names: NotRequired[str]
    inputs: NotRequired[list[str]]


class Description(TypedDict):
    """A player or a remote."""

    unique_id: str
    object_id: str
    device: str
    name: NotRequired[str]
    readings: dict[str, Reading]
    commands: dict[str, Command]
    remote_keys: NotRequired[dict[str, Command]]
    volume_step: NotRequired[float]
    device_class: NotRequired[str]
    transport_inputs: NotRequired[list[str]]
    shelves: NotRequired[dict[str, Shelf]]
    keypads: NotRequired[dict[str, list[str]]]
