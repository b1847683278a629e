#!/bin/sh
# Writes the password file from the environment, then becomes the broker.
set -eu
rm -f /mosquitto/data/passwords
mosquitto_passwd -c -b /mosquitto/data/passwords av2mqtt "$MQTT_PASSWORD"
if [ "$(id -u)" -eq 0 ]; then chown -R mosquitto /mosquitto/data; fi
exec mosquitto -c /mosquitto/config/mosquitto.conf
