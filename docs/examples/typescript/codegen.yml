schema: ../../../schema.graphql
documents: [../operations.graphql, hand-in.graphql]
emitLegacyCommonJSImports: false
generates:
  generated/:
    preset: client
    presetConfig:
      fragmentMasking: false
    config:
      documentMode: string
      enumsAsTypes: true
      strictScalars: true
      scalars: {Base64: string, Date: string, DateTime: string, JSON: unknown, WallClock: string}
