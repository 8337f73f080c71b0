#!/usr/bin/env bash
# Makes builds that run without .NET installed. What goes into one is in src/MirrorHop.Cli/Standalone.targets.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
platforms=(linux-x64 linux-arm64 osx-x64 osx-arm64 win-x64)

usage() {
  echo "Usage: scripts/publish.sh [--out DIR] [RID ...]"
  echo "Writes the folder DIR/mirrorhop-RID and an archive of it. DIR is artifacts/ by default."
  echo "The RIDs, all built by default: ${platforms[*]}"
}

refuse() {
  echo "error: $1" >&2
  exit 2
}

is_platform() {
  local platform
  for platform in "${platforms[@]}"; do
    [ "$1" = "$platform" ] && return
  done
  return 1
}

# Works in the current folder, and prints the archive's name.
archive() {
  local folder=$1
  if [[ $folder == *-win-* ]]; then
    zip -qrX "$folder.zip" "$folder"
    echo "$folder.zip"
  else
    tar --numeric-owner -czf "$folder.tar.gz" "$folder"
    echo "$folder.tar.gz"
  fi
}

out=$root/artifacts
chosen=()
while [ $# -gt 0 ]; do
  case $1 in
    -h | --help)
      usage
      exit
      ;;
    --out)
      [ -n "${2:-}" ] || refuse "--out needs a folder"
      out=$2
      shift
      ;;
    *)
      is_platform "$1" || refuse "there is no build for '$1'; choose from ${platforms[*]}"
      chosen+=("$1")
      ;;
  esac
  shift
done
[ ${#chosen[@]} -gt 0 ] || chosen=("${platforms[@]}")

[[ $out == /* ]] || out=$PWD/$out
cd "$root"
dotnet --version >/dev/null 2>&1 || refuse "the .NET 10 SDK was not found on the path"
[[ ${chosen[*]} != *win-* ]] || command -v zip >/dev/null || refuse "the Windows archive needs zip on the path"

# A build is made aside, so that a failure leaves the last one whole. MSBuild never sees the user's path, which it would
# split at a comma or a semicolon.
mkdir -p "$out" artifacts
draft=$(mktemp -d artifacts/draft.XXXXXX)
trap 'rm -rf "$root/$draft"' EXIT

for rid in "${chosen[@]}"; do
  name=mirrorhop-$rid
  dotnet publish src/MirrorHop.Cli -p:Standalone=true -r "$rid" -o "$draft/$name" -v quiet --disable-build-servers
  packed=$(cd "$draft" && archive "$name")
  rm -rf "${out:?}/$name"
  mv "$draft/$name" "$draft/$packed" "$out/"
  echo "Wrote $out/$name and $packed"
done
