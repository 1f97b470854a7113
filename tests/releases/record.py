"""Records what a release says, for test_releases.py to hold every later version to.

    python tests/releases/record.py COMMIT [FOLDER...]

The models are the release's examples, test cases and documented models, those of every recording so far, and any
under the named folders. Those that the release does not open are left out. The release's own dependencies must be
installed.
"""

import argparse
import io
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1]
SHORT_HASH = 7


def git(*words):
    return subprocess.run(["git", *words], cwd=TESTS.parent, check=True, stdout=subprocess.PIPE).stdout


def own_models(checkout, folders):
    """The name and the text of each model in the release and in the folders."""
    for folder in [checkout / "examples", checkout / "tests" / "cases", *folders]:
        for path in sorted(folder.resolve().rglob("*.toml")):
            yield f"{path.parent.name}/{path.stem}", path.read_text(encoding="utf-8")
    for page in sorted((checkout / "docs").glob("*.md")):
        blocks = re.findall(r"(?s)```toml\n(.*?)```", page.read_text(encoding="utf-8"))
        for number, text in enumerate(blocks, 1):
            yield f"docs/{page.stem}-{number}", text


def record(release, checkout, folders):
    # The release goes first on the path before anything imports Mensola, so that no reply comes from other code.
    sys.path[:1] = [str(checkout), str(TESTS)]
    import catalog
    import compose

    from releases import recordings
    from releases.interface import interface
    from releases.questions import FURTHER, requests_for
    from releases.replies import OPENING, has_failed, replies_to
    from releases.routes import kinds_in, without_routes

    for package in (compose, catalog):
        if not Path(package.__file__).is_relative_to(checkout):
            sys.exit(f"{package.__name__} was imported from {package.__file__}, and not from the release.")

    models = {}
    for earlier in recordings.releases():
        for name in recordings.models_of(earlier):
            models[name], _ = recordings.load_model(earlier, name)
    models.update(own_models(checkout, folders))

    said = {}
    for name, text in sorted(models.items()):
        if has_failed(replies_to([OPENING], text)[OPENING]):
            print(f"Left out, as it does not open: {name}")
            continue
        replies = replies_to([OPENING, *requests_for(name, text)], text)
        said[name] = {request: reply for request, reply in replies.items() if not has_failed(reply)}
        for request in FURTHER.get(name, []):
            if has_failed(replies[request]):
                sys.exit(f"{name} was chosen to answer {request}, but: {replies[request]}")
    described = interface()

    folder = recordings.HOME / release
    if folder.exists():
        shutil.rmtree(folder)
    recordings.save_interface(folder, described, kinds_in(said))
    for name, replies in said.items():
        recordings.save_model(folder, name, models[name], without_routes(replies))
    print(f"Recorded {sum(map(len, said.values()))} replies on {len(said)} models for {release}.")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("commit", metavar="COMMIT", help="the release")
    parser.add_argument("folders", metavar="FOLDER", nargs="*", type=Path, help="more models")
    options = parser.parse_args()
    for folder in options.folders:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    commit = git("rev-parse", "--verify", f"{options.commit}^{{commit}}").decode().strip()
    with tempfile.TemporaryDirectory() as checkout:
        zipfile.ZipFile(io.BytesIO(git("archive", "--format=zip", commit))).extractall(checkout)
        record(commit[:SHORT_HASH], Path(checkout), options.folders)


if __name__ == "__main__":
    main()
