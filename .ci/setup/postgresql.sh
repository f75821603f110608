# shellcheck shell=bash
# Starts a throw-away PostgreSQL on a free port of the loopback, with a password.
postgres_bin=$(find /usr/lib/postgresql -mindepth 2 -maxdepth 2 -name bin | sort -V | tail -n 1)
postgres_home=$(mktemp -d /tmp/packscope-postgres.XXXXXX)
postgres_port=$(/usr/bin/python3 -c \
  'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
export PACKSCOPE_TEST_POSTGRES="jdbc:postgresql://127.0.0.1:$postgres_port/postgres?user=packscope"
PACKSCOPE_TEST_POSTGRES_PASSWORD=$(od -An -N12 -tx1 /dev/urandom | tr -d ' ')
export PACKSCOPE_TEST_POSTGRES_PASSWORD

# The server refuses to run as root.
as_postgres() {
  (cd / && if [ "$(id -u)" = 0 ]; then runuser -u postgres -- "$@"; else "$@"; fi)
}

echo "$PACKSCOPE_TEST_POSTGRES_PASSWORD" >"$postgres_home/password"
if [ "$(id -u)" = 0 ]; then chown -R postgres "$postgres_home"; fi
cleanups+=("as_postgres $postgres_bin/pg_ctl -s -D $postgres_home/data -m immediate stop")
cleanups+=("rm -rf $postgres_home")
as_postgres "$postgres_bin/initdb" -D "$postgres_home/data" --no-sync --no-locale -E UTF8 \
  -U packscope -A scram-sha-256 --pwfile="$postgres_home/password" >/dev/null
as_postgres "$postgres_bin/pg_ctl" -s -w -D "$postgres_home/data" -l "$postgres_home/log" \
  -o "-h 127.0.0.1 -p $postgres_port -k $postgres_home" start
