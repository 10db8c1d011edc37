"""Make the student and solution notebooks from the Markdown files here, and run them.

    python notebooks/lessons/source/build.py [NUMBER ...]

A fenced python block is a code cell. In the student's version, each group of lines that end in
"# answer" becomes one line with three dots. If the last ends in "# answer: FORM", as in
`# answer: ["...", "..."]`, that form takes the place of the dots. With no NUMBER, all lessons are made.
"""

import re
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import v4

HERE = Path(__file__).parent
FOLDERS = {"student": HERE.parent, "solution": HERE.parent / "solutions"}
KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
MARK = r"  # answer(?:: (.+))?\n"


def blanked(answer):
    lines = answer[0].splitlines()
    indent = re.match(" *", lines[0])[0]
    opening = f"{indent}return " if indent else re.match(r"\w+ = ", lines[-1])[0]
    form = re.search(MARK, lines[-1] + "\n")[1] or "..."
    return f"{opening}{form}\n"


def notebook(source, version):
    cells = []
    for i, part in enumerate(re.split(r"^```(?:python)?\n", source.read_text(encoding="utf-8"), flags=re.M)):
        if i % 2 and version == "student":
            part = re.sub(f"(?:^.*{MARK})+", blanked, part, flags=re.M)
        if version == "solution":  # which lies one folder deeper
            part = part.replace("](../", "](../../")
        if text := re.sub(MARK, "\n", part).strip():
            cells.append((v4.new_code_cell if i % 2 else v4.new_markdown_cell)(text, id=f"cell-{i}"))
    return v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL})


def without_widgets(outputs):
    """Without a kernel a widget shows an error. Its picture, from the output before it, takes its place."""
    kept, picture = [], {}
    for output in outputs:
        data = output.get("data", {})
        if list(data) == ["image/png"]:
            picture = data
            continue
        if data.pop("application/vnd.jupyter.widget-view+json", None):
            data.update(picture)
        kept.append(output)
    return kept


def main(numbers):
    for source in sorted(path for number in numbers or ["*"] for path in HERE.glob(f"{number}-*.md")):
        for version, folder in FOLDERS.items():
            lesson = NotebookClient(
                notebook(source, version), record_timing=False, store_widget_state=False
            ).execute()
            for cell in lesson.cells:
                if cell.cell_type == "code":
                    cell.outputs = without_widgets(cell.outputs)
            lesson.metadata = {"kernelspec": KERNEL}
            folder.mkdir(exist_ok=True)
            nbformat.write(lesson, folder / f"{source.stem}.ipynb")


if __name__ == "__main__":
    main(sys.argv[1:])
