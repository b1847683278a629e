"""Names that several modules share."""

from typing import Final

DOMAIN: Final = "av2mqtt"
CONF_BASE_TOPIC: Final = "base_topic"
