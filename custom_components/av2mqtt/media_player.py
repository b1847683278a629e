"""A media player for each zone, player and CEC unit."""

from homeassistant.components.media_player import MediaPlayerEntity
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
from .entity import DescribedEntity, async_follow_descriptions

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

# Those that are shown as they are read.
PLAIN_ATTRIBUTES = (
    "volume_level",
    "is_volume_muted",
    "source",
    "sound_mode",
    "repeat",
    "shuffle",
    "media_title",
    "media_artist",
    "media_album_name",
    "media_track",
    "media_duration",
)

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

    @callback
    def catch_up(self) -> None:
        commands = self.description["commands"]
        self._attr_supported_features = Feature(0)
        for action in commands.keys() & FEATURES.keys():
            self._attr_supported_features |= FEATURES[action]
        self._attr_source_list = self._options("select_source")
        self._attr_sound_mode_list = self._options("select_sound_mode")
        self._attr_volume_step = self.description.get("volume_step", 0)
        # Where the unit does not say whether it plays, this gives the card a button each for play and pause.
        self._attr_assumed_state = "media_pause" in commands and "playback" not in self.description["readings"]
        for attribute in PLAIN_ATTRIBUTES:
            setattr(self, f"_attr_{attribute}", self.read(attribute))
        self._attr_media_content_type = MediaType.MUSIC if self._attr_media_title else None
        state = self._read_state()
        self._follow_position(state)
        self._attr_state = state

    def _options(self, action: str) -> list[str] | None:
        command = self.description["commands"].get(action)
        return command.get("options") if command else None

    def _read_state(self) -> MediaPlayerState | None:
        is_on = self.read("power") if "power" in self.description["readings"] else True
        if is_on is None:
            return None
        return MediaPlayerState(self.read("playback") or "on") if is_on else MediaPlayerState.OFF

    def _follow_position(self, state: MediaPlayerState | None) -> None:
        """Take the position only when it is news, or the recorder would store a row each second."""
        position: int | None = self.read("media_position")
        has_moved, self._last_position = position != self._last_position, position
        known, since = self._attr_media_position, self._attr_media_position_updated_at
        if position is not None and known is not None and since and state == self._attr_state:
            is_running = state in (MediaPlayerState.PLAYING, MediaPlayerState.ON)
            drift = abs(known + (utcnow() - since).total_seconds() - position)
            if not has_moved or (is_running and drift <= POSITION_TOLERANCE):
                return
        self._attr_media_position = position
        self._attr_media_position_updated_at = None if position is None else utcnow()

    async def async_turn_on(self) -> None:
        await self.async_perform("turn_on")

    async def async_turn_off(self) -> None:
        await self.async_perform("turn_off")

    async def async_set_volume_level(self, volume: float) -> None:
        await self.async_perform("volume_set", volume)

    async def async_volume_up(self) -> None:
        await self._async_step("volume_up", self.volume_step)

    async def async_volume_down(self) -> None:
        await self._async_step("volume_down", -self.volume_step)

    async def _async_step(self, action: str, step: float) -> None:
        if step and self.volume_level is not None:
            await self.async_set_volume_level(min(1, max(0, self.volume_level + step)))
        else:
            await self.async_perform(action)

    async def async_mute_volume(self, mute: bool) -> None:
        await self.async_perform("volume_mute", mute)

    async def async_select_source(self, source: str) -> None:
        await self.async_perform("select_source", source)

    async def async_select_sound_mode(self, sound_mode: str) -> None:
        await self.async_perform("select_sound_mode", sound_mode)

    async def async_media_play(self) -> None:
        await self.async_perform("media_play")

    async def async_media_pause(self) -> None:
        await self.async_perform("media_pause")

    async def async_media_stop(self) -> None:
        await self.async_perform("media_stop")

    async def async_media_next_track(self) -> None:
        await self.async_perform("media_next_track")

    async def async_media_previous_track(self) -> None:
        await self.async_perform("media_previous_track")

    async def async_set_repeat(self, repeat: RepeatMode) -> None:
        await self.async_perform("repeat_set", repeat.value)

    async def async_set_shuffle(self, shuffle: bool) -> None:
        await self.async_perform("shuffle_set", shuffle)
