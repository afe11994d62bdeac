import fc from 'fast-check';

// Property tests repeat exactly; CORAL_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.CORAL_SEED ?? 20_240_229) });
