# Node publishes no 32-bit ARM image after 22; there, build with --build-arg NODE_VERSION=22.
ARG NODE_VERSION=26

FROM node:${NODE_VERSION}-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build

FROM node:${NODE_VERSION}-slim AS dependencies
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --omit=dev

FROM node:${NODE_VERSION}-slim
WORKDIR /app
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json ./
COPY config/demo.yaml config/
# dialout owns serial ports, and video owns /dev/cecN.
RUN usermod --append --groups dialout,video node && chmod +x dist/cli/main.js && ln -s /app/dist/cli/main.js /usr/local/bin/av2mqtt
# A named volume takes this owner, so that the set-up page can write there.
RUN install -d -o node -g node /config
ENV NODE_ENV=production AV2MQTT_CONFIG=/config/av2mqtt.yaml
USER node
EXPOSE 8090
HEALTHCHECK --interval=60s --timeout=15s --start-period=30s CMD ["node", "/app/dist/cli/main.js", "health"]
# No shell stands in between, so the daemon itself gets SIGTERM and SIGHUP.
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["run"]
