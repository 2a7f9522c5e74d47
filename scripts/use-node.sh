# shellcheck shell=bash
# Sourced, at the top of the checkout, by the scripts that need Node.js. code-server runs only on
# version 20, so if the machine has another, that one comes from npm and is put on the PATH.

command -v npm >/dev/null || scripts/install-packages node
if [[ $(node --version) != v20.* ]]; then
  node_package=node-linux-$(node --print process.arch)
  if [[ ! -x build/node/node_modules/$node_package/bin/node ]]; then
    mkdir -p build/node
    npm install --prefix build/node --no-save --no-audit --no-fund "$node_package@20.20.2" >&2
  fi
  PATH=$PWD/build/node/node_modules/$node_package/bin:$PATH
fi

# Native modules are compiled with the headers beside this Node.js, which would else be downloaded.
npm_config_nodedir=$(node --print 'path.resolve(process.execPath, "../..")')
export npm_config_nodedir
