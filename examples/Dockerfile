# The service of service.mjs in a container. This file has not been built or run: the project's checks have no Docker.
#
#   cp ../octavo-*.tgz . && docker build -t octavo-service . && docker run --init -p 3000:3000 octavo-service
#
# Debian's image has glibc, so Octavo runs natively on x64 and on arm64. An Alpine image would run it as WebAssembly.
FROM node:22-slim
WORKDIR /app
COPY octavo-*.tgz ./
RUN npm install --omit=dev --ignore-scripts ./octavo-*.tgz fastify@5 && rm octavo-*.tgz && npm cache clean --force
COPY service.mjs ./
ENV HOST=0.0.0.0 PORT=3000
EXPOSE 3000
USER node
CMD ["node", "service.mjs"]
