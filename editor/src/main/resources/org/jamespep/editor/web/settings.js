export function startSettings() {}
