#!/usr/bin/env bash
# The set-up that docs/editors.md gives for Neovim works. The argument is the `plener` to test.
# shellcheck source=tests/cli/support.sh
source "$(dirname "$0")/../cli/support.sh"
unset PLENER_COLLECT_CONSTANTLY XDG_CONFIG_HOME XDG_DATA_HOME XDG_CACHE_HOME

# shellcheck disable=SC2016 # These are Markdown's backquotes.
sed -n '/^```lua$/,/^```$/{/^```/!p}' "$root/docs/editors.md" >init.lua
PATH=$(dirname "$plener"):$PATH timeout 300 \
  nvim --headless -u init.lua -i NONE -n -c 'lua dofile(vim.env.root .. "/tests/editor/neovim.lua")' </dev/null
echo "Neovim works."
