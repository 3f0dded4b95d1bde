# Publishes the interactive site. In the repository's settings, the source of Pages must be "GitHub Actions".
name: Site
on: workflow_dispatch
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          environment-name: web
          create-args: --channel conda-forge rust=1.94.0 rust-std-wasm32-unknown-unknown
      - run: web/build
        shell: micromamba-shell {0}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: target/site
      - id: deployment
        uses: actions/deploy-pages@v4
