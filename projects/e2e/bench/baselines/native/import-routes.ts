import { loadRemoteModule } from '@angular-architects/native-federation';

export const importRoutes = (name: string) => loadRemoteModule(name, './routes');
