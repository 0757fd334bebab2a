export declare function openPreferences(method: string | undefined, env: object): Promise<void>;
