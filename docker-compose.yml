# Copy docker/env.example to .env and fill it in. docs/docker.md has the steps.
x-environment: &environment
  AV2MQTT_MQTT_URL: mqtt://mosquitto:1883
  AV2MQTT_MQTT_USERNAME: av2mqtt
  AV2MQTT_MQTT_PASSWORD: ${MQTT_PASSWORD:?Set MQTT_PASSWORD in .env}
  AV2MQTT_WEB_HOST: 0.0.0.0
  AV2MQTT_WEB_TOKEN: ${WEB_TOKEN:?Set WEB_TOKEN in .env}

services:
  mosquitto:
    image: eclipse-mosquitto:2
    restart: unless-stopped
    command: ["sh", "/mosquitto/config/start.sh"]
    environment:
      MQTT_PASSWORD: ${MQTT_PASSWORD:?Set MQTT_PASSWORD in .env}
    ports: ["1883:1883"]
    volumes:
      - ./docker/mosquitto:/mosquitto/config:ro
      - mosquitto-data:/mosquitto/data

  av2mqtt:
    build: .
    restart: unless-stopped
    init: true
    depends_on: [mosquitto]
    environment: *environment
    ports: ["8090:8090"]
    volumes:
      - ./config:/config
    # devices:
    #   - /dev/serial/by-id/usb-FTDI_FT232R-if00-port0:/dev/ttyUSB0
    #   - /dev/cec0
  # docker compose up demo
  demo:
    build: .
    profiles: [demo]
    init: true
    depends_on: [mosquitto]
    environment:
      <<: *environment
      AV2MQTT_CONFIG: /app/config/demo.yaml
      AV2MQTT_MQTT_BASE_TOPIC: av2mqtt-demo
    ports: ["8091:8090"]

volumes:
  mosquitto-data:
