/** Turns users' names into file names that are safe, and distinct even where letter case is ignored. */
export function fileNamer(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const stem = name.replace(/[^\p{L}\p{N}_.-]+|^\.+/gu, "-").slice(0, 60);
    let distinct = stem;
    for (let count = 2; taken.has(distinct.toLowerCase()); count++) distinct = `${stem}-${count}`;
    taken.add(distinct.toLowerCase());
    return distinct;
  };
}
