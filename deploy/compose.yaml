# LemonMart on PostgreSQL. The three variables come from a .env file beside this one.
services:
  portal:
    build: .
    restart: unless-stopped
    environment:
      DATABASE_URL: postgres://lemonmart:${POSTGRES_PASSWORD:?}@database/lemonmart
      LEMONMART_ENCRYPTION_KEY: ${LEMONMART_ENCRYPTION_KEY:?}
      LEMONMART_PUBLIC_URL: ${LEMONMART_PUBLIC_URL:?}
      # A proxy on this machine arrives from the gateway of Docker's network.
      LEMONMART_TRUST_PROXY: 172.16.0.0/12,192.168.0.0/16
    # The proxy sends both the portal's name and the framed apps' wildcard to this port, as nginx.conf
    # does. lemonmart.json names the wildcard: "frameOrigin": "https://{name}.example.net".
    ports:
      - 127.0.0.1:4200:4200
    # The server gives requests under way 10 seconds.
    stop_grace_period: 20s
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: lemonmart
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, as the image's first start runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=lemonmart]
      interval: 5s
      retries: 12

volumes:
  database:
