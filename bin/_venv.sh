# Sourced from the root of the checkout. Makes .venv when it is missing or stale.

find_python() {
    for name in python3 python3.14 python3.13 python3.12 python3.11 python; do
        if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$name"
            return
        fi
    done
    echo "Python 3.11 or newer is needed, and none was found." >&2
    return 1
}

install_requirements() {
    # A folder without pip is what an interrupted or failed attempt leaves behind.
    if ! .venv/bin/python -c 'import pip' 2>/dev/null; then
        python=$(find_python)
        "$python" -m venv --clear .venv
    fi
    wanted=$(cat requirements.txt "$1" | cksum)
    if [ "$wanted" != "$(cat ".venv/$1.installed" 2>/dev/null)" ]; then
        echo "Installing $1 into .venv; the first time takes a minute or two."
        .venv/bin/python -m pip install --quiet --disable-pip-version-check --requirement "$1"
        echo "$wanted" >".venv/$1.installed"
    fi
}
