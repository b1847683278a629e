"""One daemon, as its topics show it."""

import asyncio
import json
import logging
from collections.abc import Callable
from uuid import uuid4

from homeassistant.components import mqtt
from homeassistant.components.mqtt.models import ReceiveMessage
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from .errors import failure, mistake
from .unit import JsonObject, Unit

_LOGGER = logging.getLogger(__name__)

# Seconds that a command may wait, where the daemon is too old to say; and more for the way there and back.
USUAL_WAIT = 50
TRAVEL_TIME = 10

type BridgeEntry = ConfigEntry[Bridge]


def parse_object(payload: str | bytes | bytearray) -> JsonObject | None:
    """Read a JSON object. Other programs may publish anything under the base topic."""
    try:
        parsed = json.loads(payload)
    except ValueError:
        return None
    return parsed if isinstance(parsed, dict) else None


class Bridge:
    """Keeps the units that the daemon describes, and sends commands."""

    def __init__(self, hass: HomeAssistant, entry: BridgeEntry, base: str) -> None:
        self.base = base
        self.units: dict[str, Unit] = {}
        # Each is called with the id of a unit whose description has come.
        self.description_listeners: list[Callable[[str], None]] = []
        self._hass = hass
        self._entry = entry
        self._is_running = False
        self._is_missed = False
        # None is the answer when the daemon has gone.
        self._awaited: dict[str, asyncio.Future[JsonObject | None]] = {}

    @property
    def is_online(self) -> bool:
        """Whether a command can reach the daemon."""
        return self._is_running and mqtt.is_connected(self._hass)

    async def async_start(self) -> None:
        """Subscribe, until the entry is unloaded."""
        handlers = {"bridge/state": self._on_bridge_state, "+/meta/players": self._on_description}
        self._entry.async_on_unload(self._async_close)
        for topic, handler in handlers.items():
            self._entry.async_on_unload(await mqtt.async_subscribe(self._hass, f"{self.base}/{topic}", handler))
        self._entry.async_on_unload(mqtt.async_subscribe_connection_status(self._hass, self._on_connection))

    async def async_set(self, unit_id: str, name: str, value: str | float | bool) -> None:
        """Set a property, and raise the daemon's own sentence if that does not succeed."""
        request = uuid4().hex
        answer = self._awaited[request] = self._hass.loop.create_future()
        try:
            async with asyncio.timeout(self.units[unit_id].description.get("longest_wait", USUAL_WAIT) + TRAVEL_TIME):
                payload = json.dumps({name: value, "id": request})
                await mqtt.async_publish(self._hass, f"{self.base}/{unit_id}/set", payload)
                result = await answer
        except TimeoutError as error:
            raise failure("no_answer") from error
        finally:
            del self._awaited[request]
        if result is None:
            raise failure("went_offline")
        if result.get("status") == "rejected":
            raise mistake("rejected", error=result["error"])
        if "error" in result:
            raise failure("failed", error=result["error"])

    async def _async_close(self) -> None:
        self._give_up()
        for unit in self.units.values():
            await unit.async_close()

    def _give_up(self) -> None:
        for answer in self._awaited.values():
            if not answer.done():
                answer.set_result(None)

    @callback
    def _on_connection(self, _is_connected: bool = True) -> None:
        if self._is_missed == self.is_online and not self._hass.is_stopping:
            self._is_missed = not self.is_online
            _LOGGER.info("The bridge at %s is %s", self.base, "unavailable" if self._is_missed else "back")
        for unit in self.units.values():
            unit.notify()
        if not self.is_online:
            self._give_up()

    @callback
    def _on_bridge_state(self, message: ReceiveMessage) -> None:
        self._is_running = message.payload == "online"
        self._on_connection()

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
        unit_id = message.topic.removeprefix(f"{self.base}/").partition("/")[0]
        if unit_id not in self.units:
            self.units[unit_id] = Unit(self._hass, f"{self.base}/{unit_id}", self._on_result)
        self.units[unit_id].description = description
        self._entry.async_create_task(self._hass, self.units[unit_id].async_follow())
        for listener in self.description_listeners:
            listener(unit_id)
