export const name = "misspelt";

export async function transfrom(source) {
  return { code: source.trim() };
}
