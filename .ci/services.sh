# A throwaway PostgreSQL, so that the checks touch no server that exists already. With it, each
# site that a test starts gets a database there, and a Redis of its own that the test may kill.

postgres_tool() { printf '%s\n' /usr/lib/postgresql/*/bin/"$1" | sort -V | tail -n 1; }

free_port() {
    .venv/bin/python -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}

# PostgreSQL refuses to run as root.
unprivileged() {
    if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi
}

install_system_packages() {
    local missing=() sudo=()
    command -v chromium >/dev/null || missing+=(chromium)
    command -v git >/dev/null || missing+=(git)
    command -v pgrep >/dev/null || missing+=(procps)
    command -v redis-server >/dev/null || missing+=(redis-server)
    [ -x "$(postgres_tool initdb)" ] || missing+=(postgresql)
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y "${missing[@]}"
}

start_services() {
    local cluster="$1/postgres" port
    chmod a+x "$1"
    mkdir "$cluster"
    [ "$(id -u)" != 0 ] || chown postgres "$cluster"
    port=$(free_port)
    unprivileged "$(postgres_tool initdb)" --pgdata "$cluster" --username postgres --auth trust \
        --encoding UTF8 --locale C.UTF-8 --no-sync >/dev/null
    unprivileged "$(postgres_tool pg_ctl)" start --pgdata "$cluster" --log "$cluster/log" --silent \
        --options "-h 127.0.0.1 -p $port -k $cluster -c fsync=off"
    postgres_url="postgres://postgres@127.0.0.1:$port/postgres"
}

stop_services() {
    if [ -f "$1/postgres/postmaster.pid" ]; then
        unprivileged "$(postgres_tool pg_ctl)" stop --pgdata "$1/postgres" --mode immediate --silent
    fi
}
