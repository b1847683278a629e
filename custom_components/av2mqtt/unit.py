"""One of the daemon's devices or rooms, as its topics show it."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import Any

from homeassistant.components import mqtt
from homeassistant.components.mqtt.models import ReceiveMessage
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from .description import Description

# Seconds. A unit is online from its first answer, which may be this long before its last zone has been read.
FIRST_READING = 10
# Seconds for a unit to report what a command has done, where the result comes first.
REPORT_TIMEOUT = 2

type JsonObject = dict[str, Any]


class Unit:
    """Follows each property on its own topic. Those come before a command's result; the JSON of all is throttled."""

    def __init__(self, hass: HomeAssistant, topic: str, on_result: Callable[[ReceiveMessage], None]) -> None:
        self.description: JsonObject = {}
        self.state: dict[str, str] = {}
        self.is_online = False
        self.is_being_read = False
        self.listeners: list[CALLBACK_TYPE] = []
        self._hass = hass
        self._topic = topic
        self._on_result = on_result
        self._subscriptions: dict[str, CALLBACK_TYPE] = {}
        self._subscribing = asyncio.Lock()
        self._cancel_reading: CALLBACK_TYPE = lambda: None

    @property
    def entities(self) -> list[Description]:
        """Its players and remotes."""
        return [*self.description.get("players", []), *self.description.get("remotes", [])]

    async def async_follow(self) -> None:
        """Subscribe to what the description names.

        Never by a wildcard: a broker may then send each message twice, and discovery's events would fire twice.
        """
        async with self._subscribing:
            handlers: dict[str, Callable[[ReceiveMessage], None]] = {}
            for entity in self.entities:
                names = [reading["property"] for reading in entity["readings"].values()]
                names += [shelf["names"] for shelf in entity.get("shelves", {}).values() if "names" in shelf]
                handlers |= dict.fromkeys(names, self._on_value)
                handlers |= {"result": self._on_result, "availability": self._on_availability}
            self.is_online = self.is_online and bool(handlers)
            for leaf in self._subscriptions.keys() - handlers.keys():
                self._subscriptions.pop(leaf)()
                self.state.pop(leaf, None)
            for leaf, handler in handlers.items():
                if leaf not in self._subscriptions:
                    self._subscriptions[leaf] = await mqtt.async_subscribe(self._hass, f"{self._topic}/{leaf}", handler)

    async def async_close(self) -> None:
        """Stop following it."""
        self.description = {}
        await self.async_follow()
        self._cancel_reading()

    async def async_until(self, holds: Callable[[], bool]) -> None:
        """Give the unit a moment to report something."""
        changed = asyncio.Event()
        self.listeners.append(changed.set)
        try:
            with suppress(TimeoutError):
                async with asyncio.timeout(REPORT_TIMEOUT):
                    while not holds():
                        await changed.wait()
                        changed.clear()
        finally:
            self.listeners.remove(changed.set)

    @callback
    def notify(self) -> None:
        """Have its entities show how it is now."""
        for listener in self.listeners:
            listener()

    @callback
    def _on_value(self, message: ReceiveMessage) -> None:
        name = message.topic.rpartition("/")[2]
        if message.payload in ("None", ""):
            self.state.pop(name, None)
        else:
            self.state[name] = str(message.payload)
        self.notify()

    @callback
    def _on_availability(self, message: ReceiveMessage) -> None:
        was_online, self.is_online = self.is_online, message.payload == "online"
        if self.is_online and not was_online:
            self.is_being_read = True
            self._cancel_reading()
            self._cancel_reading = async_call_later(self._hass, FIRST_READING, self._on_read)
        self.notify()

    @callback
    def _on_read(self, _now: datetime) -> None:
        self.is_being_read = False
        self.notify()
