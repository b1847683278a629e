"""One daemon, as its topics show it."""

import asyncio
import json
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

from homeassistant.components import mqtt
from homeassistant.components.mqtt.models import ReceiveMessage
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

# Longer than the slowest unit takes to be given up on.
RESULT_TIMEOUT = 60

type BridgeEntry = ConfigEntry[Bridge]
type JsonObject = dict[str, Any]


def parse_object(payload: str | bytes | bytearray) -> JsonObject | None:
    """Read a JSON object. Other programs may publish anything under the base topic."""
    try:
        parsed = json.loads(payload)
    except ValueError:
        return None
    return parsed if isinstance(parsed, dict) else None


@dataclass
class Unit:
    """What the daemon says of one of its devices."""

    description: JsonObject = field(default_factory=dict)
    state: JsonObject = field(default_factory=dict)
    is_online: bool = False
    listeners: list[CALLBACK_TYPE] = field(default_factory=list)


class Bridge:
    """Keeps each unit's description and state, and sends commands."""

    def __init__(self, hass: HomeAssistant, entry: BridgeEntry, base: str) -> None:
        self.units: defaultdict[str, Unit] = defaultdict(Unit)
        # Each is called with the id of a unit whose description has come.
        self.description_listeners: list[Callable[[str], None]] = []
        self._hass = hass
        self._entry = entry
        self._base = base
        self._is_running = False
        self._awaited: dict[str, asyncio.Future[JsonObject]] = {}

    @property
    def is_online(self) -> bool:
        """Whether a command can reach the daemon."""
        return self._is_running and mqtt.is_connected(self._hass)

    async def async_start(self) -> None:
        """Subscribe, until the entry is unloaded."""
        handlers = {
            "bridge/state": self._on_bridge_state,
            "+": self._on_state,
            "+/availability": self._on_availability,
            "+/result": self._on_result,
            "+/meta/players": self._on_description,
        }
        for topic, handler in handlers.items():
            self._entry.async_on_unload(await mqtt.async_subscribe(self._hass, f"{self._base}/{topic}", handler))
        self._entry.async_on_unload(mqtt.async_subscribe_connection_status(self._hass, self._on_connection))

    async def async_set(self, unit: str, name: str, value: str | float | bool) -> None:
        """Set a property, and raise the daemon's own sentence if that does not succeed."""
        request = uuid4().hex
        answer = self._awaited[request] = self._hass.loop.create_future()
        try:
            async with asyncio.timeout(RESULT_TIMEOUT):
                payload = json.dumps({name: value, "id": request})
                await mqtt.async_publish(self._hass, f"{self._base}/{unit}/set", payload)
                result = await answer
        except TimeoutError as error:
            raise HomeAssistantError("av2mqtt did not answer.") from error
        finally:
            del self._awaited[request]
        if "error" in result:
            raise (ServiceValidationError if result.get("status") == "rejected" else HomeAssistantError)(
                result["error"]
            )

    def _unit_id(self, message: ReceiveMessage) -> str:
        return message.topic.removeprefix(f"{self._base}/").partition("/")[0]

    @staticmethod
    def _notify(unit: Unit) -> None:
        for listener in unit.listeners:
            listener()

    @callback
    def _on_connection(self, _is_connected: bool = True) -> None:
        for unit in self.units.values():
            self._notify(unit)
        if self.is_online:
            return
        for answer in self._awaited.values():
            if not answer.done():
                answer.set_result({"error": "av2mqtt went offline before it answered."})

    @callback
    def _on_bridge_state(self, message: ReceiveMessage) -> None:
        self._is_running = message.payload == "online"
        self._on_connection()

    @callback
    def _on_state(self, message: ReceiveMessage) -> None:
        unit = self.units[self._unit_id(message)]
        unit.state = parse_object(message.payload) or {}
        self._notify(unit)

    @callback
    def _on_availability(self, message: ReceiveMessage) -> None:
        unit = self.units[self._unit_id(message)]
        unit.is_online = message.payload == "online"
        self._notify(unit)

    @callback
    def _on_result(self, message: ReceiveMessage) -> None:
        result = parse_object(message.payload) or {}
        answer = self._awaited.get(str(result.get("id")))
        if answer and not answer.done():
            answer.set_result(result)

    @callback
    def _on_description(self, message: ReceiveMessage) -> None:
        # Only an empty payload removes entities, with all that their user has set on them.
        description = parse_object(message.payload or "{}")
        if description is None:
            return
        unit_id = self._unit_id(message)
        self.units[unit_id].description = description
        for listener in self.description_listeners:
            listener(unit_id)
