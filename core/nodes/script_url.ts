/** Whether following the URL would run it as code. Browsers ignore spaces and control characters in a scheme. */
export function isScriptUrl(url: string): boolean {
  return /^javascript:/i.test(url.replace(/[\0-\x20]/g, ""));
}
