"""Builds a platform wheel that carries the self-contained mirrorhop program. The rest is in pyproject.toml.

The program is the folder that the environment variable MIRRORHOP_BUILD names, as scripts/publish.sh writes one.
Without that variable it is published for this machine, which needs the .NET SDK.
"""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.install_lib import install_lib
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

REPOSITORY = Path(__file__).resolve().parent.parent

# The oldest system that each build can start on. MirrorHop calls statx, which came with glibc 2.28, and the .NET
# runtime's files are built for macOS 12.
WHEEL_PLATFORMS = {
    "linux-x64": "manylinux_2_28_x86_64",
    "linux-arm64": "manylinux_2_28_aarch64",
    "osx-x64": "macosx_12_0_x86_64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
}


def refusal(message: str) -> SystemExit:
    return SystemExit(f"error: {message}")


def version() -> str:
    properties = REPOSITORY / "Directory.Build.props"
    if not properties.is_file():
        raise refusal(f"{properties} is missing: the package is built in the python folder of a whole checkout")
    return ElementTree.parse(properties).findtext("PropertyGroup/Version")


def host_runtime() -> str:
    """The .NET runtime identifier of the build that suits this interpreter."""
    host = sysconfig.get_platform()
    if host == "win-amd64":
        return "win-x64"

    # A universal macOS interpreter has no one processor in its platform, so the running one is asked for.
    system = {"linux": "linux", "macosx": "osx"}.get(host.split("-")[0])
    machine = os.uname().machine if system else ""
    processor = {"x86_64": "x64", "aarch64": "arm64", "arm64": "arm64"}.get(machine)
    uses_musl = "musl" in (sysconfig.get_config_var("HOST_GNU_TYPE") or "")
    if processor is None or uses_musl:
        raise refusal(
            f"there is no build of MirrorHop for {host}{' with musl' if uses_musl else ''}; "
            "there are builds for glibc Linux and macOS on x64 and Arm64, and for Windows on x64"
        )
    return f"{system}-{processor}"


def given_build() -> Path | None:
    folder = os.environ.get("MIRRORHOP_BUILD")
    return Path(folder).resolve() if folder else None


def runtime_of(build: Path) -> str:
    """Reads a build's platform from its manifest, and refuses one that this wheel must not carry."""
    manifest = build / "MirrorHop.Cli.deps.json"
    has_launcher = (build / "mirrorhop").is_file() or (build / "mirrorhop.exe").is_file()
    if not (has_launcher and manifest.is_file()):
        raise refusal(f"MIRRORHOP_BUILD: {build} is not a folder mirrorhop-RID that scripts/publish.sh wrote")
    contents = json.loads(manifest.read_text(encoding="utf-8"))
    if f"MirrorHop.Cli/{version()}" not in contents["libraries"]:
        raise refusal(f"MIRRORHOP_BUILD: {build} is not a build of version {version()}; publish it again")
    return contents["runtimeTarget"]["name"].rpartition("/")[2]


def find_sdk() -> str:
    dotnet = shutil.which("dotnet")

    # In the repository this fails unless an SDK suits global.json.
    if dotnet is None or subprocess.run([dotnet, "--version"], cwd=REPOSITORY, capture_output=True).returncode != 0:
        raise refusal(
            "building MirrorHop from source needs the .NET 10 SDK, and it was not found on the path. Install it, or "
            "install a built wheel, or set MIRRORHOP_BUILD to the folder of a self-contained build."
        )
    return dotnet


def publish_for_host(destination: Path) -> None:
    command = [find_sdk(), "publish", "src/MirrorHop.Cli", "-p:Standalone=true", "-r", host_runtime()]
    artifacts = REPOSITORY / "artifacts"
    artifacts.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="draft.", dir=artifacts) as draft:
        # A build server that stayed alive would keep pip from removing its copy of the sources on Windows.
        if subprocess.run([*command, "-o", draft, "--disable-build-servers"], cwd=REPOSITORY).returncode != 0:
            raise refusal("dotnet publish failed; its messages are above")
        shutil.copytree(draft, destination)


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        """Marks the package as bound to a platform, although it compiles no extension."""
        return True


class InstallWithProgram(install_lib):
    """Adds the program to the wheel's own staging folder, so that no file of an earlier build can be left in it."""

    def run(self) -> None:
        super().run()
        destination = Path(self.install_dir, "mirrorhop", "_bin")
        build = given_build()
        if build is None:
            publish_for_host(destination)
        else:
            shutil.copytree(build, destination)

        # A temporary folder is private to its owner, and a download may have lost the launcher's mode.
        destination.chmod(0o755)
        for launcher in destination.iterdir():
            if launcher.name == "mirrorhop":
                launcher.chmod(0o755)


class PlatformWheel(bdist_wheel):
    def run(self) -> None:
        # What cannot be built is refused before the work.
        self.get_tag()
        super().run()

    def get_tag(self) -> tuple[str, str, str]:
        """The program is a process of its own, so any Python 3 will do."""
        build = given_build()
        runtime = host_runtime() if build is None else runtime_of(build)
        if runtime not in WHEEL_PLATFORMS:
            raise refusal(f"MIRRORHOP_BUILD: there is no wheel for {runtime}")
        return "py3", "none", WHEEL_PLATFORMS[runtime]


class NoSourceArchive(sdist):
    def run(self) -> None:
        raise refusal("a source archive of this folder would lack the program's sources; use `python -m build --wheel`")


setup(
    version=version(),
    license="MIT",
    distclass=PlatformDistribution,
    cmdclass={"bdist_wheel": PlatformWheel, "install_lib": InstallWithProgram, "sdist": NoSourceArchive},
)
