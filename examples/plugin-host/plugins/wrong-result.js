export const name = "wrong-result";

export async function transform(source) {
  return { code: source.split(" ") };
}
