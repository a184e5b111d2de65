/** The sound outputs that the browser names to us. The launcher's private profile lets it name all of them. */
export async function listOutputs(): Promise<MediaDeviceInfo[]> {
  const devices = await navigator.mediaDevices?.enumerateDevices().catch(() => []) ?? [];
  // Windows lists its two default outputs once more under these ids.
  const isAlias = (id: string): boolean => id === "default" || id === "communications";
  return devices.filter(({ kind, label, deviceId }) => kind === "audiooutput" && label !== "" && !isAlias(deviceId));
}

/** The output with a name, or failing that with a name that contains it. Ids would change with every profile. */
export async function findOutput(name: string): Promise<MediaDeviceInfo | undefined> {
  const outputs = await listOutputs();
  return outputs.find(({ label }) => label === name) ??
    outputs.find(({ label }) => label.toLowerCase().includes(name.toLowerCase()));
}
