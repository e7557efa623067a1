"""Lines to copy. `st.code` would load a 1.5 MB highlighter, which delays the first frame."""

import html

import streamlit as st

# `navigator.clipboard` is missing where students reach the dashboard by plain HTTP.
_COPY = """<script>
document.onclick = ({ target }) => {
  if (!target.matches(".code-lines button")) return;
  getSelection().selectAllChildren(target.previousElementSibling);
  document.execCommand("copy");
};
</script>"""


def show_code(lines: str) -> None:
    block = f'<pre data-testid="code">{html.escape(lines)}</pre><button type="button">Copy</button>'
    st.html(f'<div class="code-lines">{block}</div>{_COPY}', unsafe_allow_javascript=True)
