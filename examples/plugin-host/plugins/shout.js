export const name = "shout";

export async function transform(source) {
  return { code: source.toUpperCase() };
}
