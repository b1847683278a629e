"""A media player for each room, zone, player and CEC unit."""

from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.components.media_player import MediaPlayerDeviceClass, MediaPlayerEntity
from homeassistant.components.media_player.browse_media import BrowseMedia
from homeassistant.components.media_player.const import (
    MediaPlayerEntityFeature as Feature,
    MediaPlayerState,
    MediaType,
    RepeatMode,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util.dt import utcnow

from .bridge import BridgeEntry
from .browse import browse_root, browse_shelf
from .description import Shelf
from .entity import DescribedEntity, async_follow_descriptions
from .errors import mistake

# The daemon orders each unit's commands, and one slow unit must not hold up the others.
PARALLEL_UPDATES = 0

FEATURES = {
    "turn_on": Feature.TURN_ON,
    "turn_off": Feature.TURN_OFF,
    "volume_set": Feature.VOLUME_SET | Feature.VOLUME_STEP,
    "volume_up": Feature.VOLUME_STEP,
    "volume_mute": Feature.VOLUME_MUTE,
    "select_source": Feature.SELECT_SOURCE,
    "select_sound_mode": Feature.SELECT_SOUND_MODE,
    "media_play": Feature.PLAY,
    "media_pause": Feature.PAUSE,
    "media_stop": Feature.STOP,
    "media_next_track": Feature.NEXT_TRACK,
    "media_previous_track": Feature.PREVIOUS_TRACK,
    "repeat_set": Feature.REPEAT_SET,
    "shuffle_set": Feature.SHUFFLE_SET,
}

TRANSPORT = (
    Feature.PLAY
    | Feature.PAUSE
    | Feature.STOP
    | Feature.NEXT_TRACK
    | Feature.PREVIOUS_TRACK
    | Feature.REPEAT_SET
    | Feature.SHUFFLE_SET
)


def _whole(text: str) -> int:
    return int(float(text))


# Those that are shown as they are read, each with its type.
PLAIN_ATTRIBUTES: dict[str, Callable[[str], object]] = {
    "volume_level": float,
    "is_volume_muted": bool,
    "source": str,
    "sound_mode": str,
    "repeat": str,
    "shuffle": bool,
    "media_artist": str,
    "media_album_name": str,
    "media_channel": str,
    "media_image_url": str,
    "media_track": _whole,
    "media_duration": _whole,
}

# Seconds by which the unit's clock may differ from the one that Home Assistant runs for it.
POSITION_TOLERANCE = 3


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the players as the daemon describes them."""
    async_follow_descriptions(hass, entry, add_entities, Player)


class Player(DescribedEntity, MediaPlayerEntity):
    """Its methods are Home Assistant's actions, under the names that the description uses too."""

    domain = "media_player"
    kind = "players"
    _last_position: int | None = None
    _was_halted = False

    @property
    def device_class(self) -> MediaPlayerDeviceClass | None:
        """Releases that have no class for a projector take it for a television."""
        wanted = self.description.get("device_class")
        return MediaPlayerDeviceClass.__members__.get(wanted.upper(), MediaPlayerDeviceClass.TV) if wanted else None

    @callback
    def catch_up(self) -> None:
        self._attr_supported_features = self._features()
        self._attr_source_list = self.options("select_source")
        self._attr_sound_mode_list = self.options("select_sound_mode")
        self._attr_volume_step = self.description.get("volume_step", 0)
        power = self.description["readings"].get("power")
        self._attr_assumed_state = power.get("assumed", False) if power else "turn_on" in self.description["commands"]
        for attribute, convert in PLAIN_ATTRIBUTES.items():
            value = self.read(attribute)
            setattr(self, f"_attr_{attribute}", None if value is None else convert(value))
        title = self.read("media_title")
        self._attr_media_title = title or self._attr_media_channel or self._attr_source
        self._attr_media_content_type = MediaType.MUSIC if title else None
        state = self._read_state()
        self._follow_position(state)
        self._attr_state = state

    def _features(self) -> Feature:
        features = Feature.BROWSE_MEDIA | Feature.PLAY_MEDIA if self.description.get("shelves") else Feature(0)
        for action in self.description["commands"].keys() & FEATURES.keys():
            features |= FEATURES[action]
        return features & ~TRANSPORT if self.is_off_inputs(self.description.get("transport_inputs")) else features

    def _read_state(self) -> MediaPlayerState | None:
        if self.power is None:
            return None
        return MediaPlayerState(self.read("playback") or "on") if self.power else MediaPlayerState.OFF

    def _follow_position(self, state: MediaPlayerState | None) -> None:
        """Take the position only when it is news, or the recorder would store a row each second."""
        text = self.read("media_position")
        position = None if text is None else _whole(text)
        has_moved, self._last_position = position != self._last_position, position
        known, since = self._attr_media_position, self._attr_media_position_updated_at
        if position is not None and known is not None and since and state == self._attr_state:
            is_running = state in (MediaPlayerState.PLAYING, MediaPlayerState.ON)
            drift = abs(known + (utcnow() - since).total_seconds() - position)
            if not has_moved or (is_running and drift <= POSITION_TOLERANCE):
                return
        self._attr_media_position = position
        self._attr_media_position_updated_at = None if position is None else utcnow()

    async def async_set_volume_level(self, volume: float) -> None:
        await self.async_perform("volume_set", volume)

    async def async_volume_up(self) -> None:
        await self._async_step("volume_up", super().async_volume_up)

    async def async_volume_down(self) -> None:
        await self._async_step("volume_down", super().async_volume_down)

    async def _async_step(self, action: str, by_level: Callable[[], Awaitable[None]]) -> None:
        # An older daemon has no steps for some volumes, and none has for a volume of a few fixed values.
        if action not in self.description["commands"]:
            await by_level()
            return
        before = self.read("volume_level")
        await self.async_perform(action)
        await self.async_reach("volume_level", lambda level: level != before)

    async def async_mute_volume(self, mute: bool) -> None:
        await self.async_perform("volume_mute", mute)
        await self.async_reach("is_volume_muted", lambda is_muted: is_muted == mute)

    async def async_select_source(self, source: str) -> None:
        await self.async_perform("select_source", source)

    async def async_select_sound_mode(self, sound_mode: str) -> None:
        await self.async_perform("select_sound_mode", sound_mode)

    async def async_media_play(self) -> None:
        await self._async_move("media_play", MediaPlayerState.PLAYING)

    async def async_media_pause(self) -> None:
        await self._async_move("media_pause", MediaPlayerState.PAUSED)

    async def async_media_stop(self) -> None:
        await self._async_move("media_stop", MediaPlayerState.IDLE)

    async def _async_move(self, action: str, wanted: MediaPlayerState) -> None:
        await self.async_perform(action)
        self._was_halted = wanted != MediaPlayerState.PLAYING
        await self.async_reach("playback", lambda playback: playback == wanted)

    async def async_media_play_pause(self) -> None:
        """Where the unit does not say whether it plays, the card's one button must still be able to pause it."""
        if self.read("playback") is not None:
            await super().async_media_play_pause()
        elif "media_play_pause" in self.description["commands"]:
            await self.async_perform("media_play_pause")
        elif self._was_halted or ("media_title" in self.description["readings"] and not self.read("media_title")):
            await self.async_media_play()
        else:
            await self.async_media_pause()

    async def async_media_next_track(self) -> None:
        await self.async_perform("media_next_track")

    async def async_media_previous_track(self) -> None:
        await self.async_perform("media_previous_track")

    async def async_set_repeat(self, repeat: RepeatMode) -> None:
        await self.async_perform("repeat_set", repeat.value)

    async def async_set_shuffle(self, shuffle: bool) -> None:
        await self.async_perform("shuffle_set", shuffle)

    async def async_browse_media(
        self, media_content_type: str | None = None, media_content_id: str | None = None
    ) -> BrowseMedia:
        if media_content_type in (None, "root"):
            return browse_root(self.description.get("shelves", {}))
        return browse_shelf(str(media_content_type), self._shelf(str(media_content_type)), self._unit.state)

    async def async_play_media(self, media_type: str, media_id: str, **kwargs: Any) -> None:
        shelf = self._shelf(media_type)
        if self.power is False:
            await self.async_turn_on()
        if shelf.get("inputs") and self.source not in shelf["inputs"]:
            await self.async_select_source(shelf["inputs"][0])
        await self.bridge.async_set(self.unit_id, shelf["property"], media_id)

    def _shelf(self, kind: str) -> Shelf:
        shelves = self.description.get("shelves", {})
        if kind not in shelves:
            raise mistake("no_shelf", kind=kind, kinds=", ".join(shelves))
        return shelves[kind]
