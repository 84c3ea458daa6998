# Runs the project's own arch-intent, so that the hook, ESLint and CI have one version.
- id: arch-intent
  name: arch-intent
  description: Holds the staged code to the architecture written in .intent files.
  entry: node node_modules/arch-intent/dist/arch.cjs check --staged
  language: system
  pass_filenames: false
  # A commit that only deletes files can break a rule too.
  always_run: true
