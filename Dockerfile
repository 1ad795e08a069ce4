FROM node:24-slim AS build
WORKDIR /app
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts && rm -rf node_modules/typescript node_modules/@typescript

FROM node:24-slim
COPY --from=build /app /app
RUN install -d -o node /data
ENV DATA_DIR=/data
USER node
CMD ["node", "/app/dist/src/cli/main.js", "bot"]
