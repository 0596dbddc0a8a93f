#!/usr/bin/env bash
# Builds .venvs/NAME from each test/interop/environments/NAME.txt, for the interop tests. It needs Python 3.11.
set -euo pipefail
cd "$(dirname "$0")/.."

for pins in test/interop/environments/*.txt; do
  folder=.venvs/$(basename "$pins" .txt)
  # The copy of the pins is made last, so an environment that was left half built is built again.
  if cmp -s "$pins" "$folder/pins.txt" && "$folder/bin/python" -c '' 2>/dev/null; then continue; fi
  echo "Building $folder"
  python3 -m venv --clear "$folder"
  # With --no-deps and the check after it, a package that is needed and not pinned is an error.
  "$folder/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile --no-deps --requirement "$pins"
  "$folder/bin/python" -m pip check
  cp "$pins" "$folder/pins.txt"
done
