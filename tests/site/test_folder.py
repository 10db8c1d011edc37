import pytest

from ctwidgets.site import folder
from ctwidgets.site.folder import RECORD, write_folder

OLD = {"index.html": b"old", "trees/a.js": b"old"}
NEW = {"index.html": b"new", "trees/a.js": b"new", "trees/b.js": b"new"}


def contents(root):
    return {
        path.relative_to(root).as_posix(): path.read_bytes() for path in root.rglob("*") if path.is_file()
    }


def test_a_second_build_replaces_its_own_files_and_leaves_others(tmp_path):
    (tmp_path / "notes.txt").write_bytes(b"mine")
    write_folder(tmp_path, OLD)
    write_folder(tmp_path, NEW)
    assert (NEW | {"notes.txt": b"mine"}).items() <= contents(tmp_path).items()


@pytest.mark.parametrize("was_built", [False, True])
@pytest.mark.parametrize("name", ["index.html", "trees/b.js", RECORD])
def test_a_file_that_is_foreign_or_was_changed_stops_everything(tmp_path, name, was_built):
    if was_built:
        write_folder(tmp_path, OLD)
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(ValueError, match=f"Nothing was written.*{name}"):
        write_folder(tmp_path, NEW)
    assert contents(tmp_path) == before


def test_a_link_or_a_file_in_place_of_a_folder_is_in_the_way(tmp_path):
    (tmp_path / "index.html").symlink_to("elsewhere")
    (tmp_path / "trees").write_text("mine")
    with pytest.raises(ValueError, match=r"index\.html, trees/a\.js"):
        write_folder(tmp_path, OLD)


def test_a_build_that_was_interrupted_can_be_run_again(tmp_path, monkeypatch):
    write_folder(tmp_path, OLD)
    write = folder.write_bytes

    def stop_at_a_tree(path, data):
        if path.name == "a.js":
            raise KeyboardInterrupt
        write(path, data)

    with monkeypatch.context() as patch:
        patch.setattr(folder, "write_bytes", stop_at_a_tree)
        with pytest.raises(KeyboardInterrupt):
            write_folder(tmp_path, NEW)
    write_folder(tmp_path, NEW)
    assert NEW.items() <= contents(tmp_path).items()
