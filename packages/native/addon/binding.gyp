{
  "targets": [
    {
      "target_name": "coral",
      "sources": ["<!@(node -p \"fs.readdirSync('.', { recursive: true }).filter((name) => name.endsWith('.cc')).join(' ')\")"],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS"],
      "cflags!": ["-fno-exceptions"],
      "cflags_cc!": ["-fno-exceptions"],
      "cflags_cc": ["-O3", "-fvisibility=hidden"],
      "xcode_settings": {"GCC_ENABLE_CPP_EXCEPTIONS": "YES", "GCC_SYMBOLS_PRIVATE_EXTERN": "YES"},
      "conditions": [["OS=='linux'", {"libraries": ["-ldl"]}]]
    }
  ]
}
